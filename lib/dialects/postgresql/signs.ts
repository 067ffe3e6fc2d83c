const SIGNS = [
  /^-- PostgreSQL database dump/m,
  /^\\(restrict|connect|c|copy|set|pset|echo|i|ir)\b/m,
  /\bSET\s+(search_path|client_encoding|standard_conforming_strings|check_function_bodies)\b/i,
  /\bpg_catalog\./i,
  /\bCREATE\s+(EXTENSION|DOMAIN|POLICY|MATERIALIZED\s+VIEW)\b/i,
  /\bAS\s+ENUM\s*\(/i,
  /\bALTER\s+TABLE\s+ONLY\b/i,
  /\bCOMMENT\s+ON\s+(TABLE|COLUMN)\b/i,
  /\bCOMMENT\s+ON\s+(INDEX|CONSTRAINT|SCHEMA|TYPE|VIEW|FUNCTION|SEQUENCE|TRIGGER)\b/i,
  /\bOWNER\s+TO\b/i,
  /\bFROM\s+stdin\b/i,
  /\bLANGUAGE\s+'?plpgsql\b/i,
  /\bAS\s+IDENTITY\b/i,
  /\bUSING\s+(gin|gist|brin)\b/i,
  /\bPARTITION\s+OF\b/i,
  /[\w"] +(bigserial|smallserial|bytea|timestamptz|citext|tsvector)\b/i,
  /\bWITH(OUT)?\s+TIME\s+ZONE\b/i,
  /['")]::[a-z"]/i,
  /\b(gen_random_uuid|uuid_generate_v4)\s*\(|\bnextval\s*\(\s*'/i,
];

export function signs(sql: string): number {
  return SIGNS.filter((sign) => sign.test(sql)).length;
}
