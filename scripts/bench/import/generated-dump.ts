import { tableName } from "../generated-schema";

const HEAD = `--
-- PostgreSQL database dump
--

SET statement_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);

`;

function entry(name: string, type: string, sql: string): string {
  return `--\n-- Name: ${name}; Type: ${type}; Schema: public; Owner: app\n--\n\n${sql}\n\n\n`;
}

function table(name: string): string {
  return `CREATE TABLE public.${name} (
    id bigint NOT NULL,
    parent_id bigint,
    name character varying(120) NOT NULL,
    description text,
    quantity integer DEFAULT 0 NOT NULL,
    amount numeric(12,2),
    is_active boolean DEFAULT true NOT NULL,
    external_key uuid,
    settings jsonb,
    starts_on date,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone,
    CONSTRAINT ${name}_quantity_check CHECK ((quantity >= 0))
);


ALTER TABLE public.${name} OWNER TO app;`;
}

/** As pg_dump lays it out: 12 columns a table, with a check, a primary key, an index and a foreign key. */
export function generatedDump(tables: number): string {
  const names = Array.from({ length: tables }, (_, number) => tableName(number));
  const add = (name: string, constraint: string): string =>
    `ALTER TABLE ONLY public.${name}\n    ADD CONSTRAINT ${name}_${constraint};`;
  const index = (name: string): string =>
    `CREATE INDEX ${name}_parent_id_idx ON public.${name} USING btree (parent_id);`;
  const foreignKey = (name: string, at: number): string =>
    add(name, `parent_id_fkey FOREIGN KEY (parent_id) REFERENCES public.${tableName(at >> 1)}(id) ON DELETE CASCADE`);
  return [
    HEAD,
    ...names.map((name) => entry(name, "TABLE", table(name))),
    ...names.map((name) => entry(`${name} ${name}_pkey`, "CONSTRAINT", add(name, "pkey PRIMARY KEY (id)"))),
    ...names.map((name) => entry(`${name}_parent_id_idx`, "INDEX", index(name))),
    ...names.map((name, at) => entry(`${name} ${name}_parent_id_fkey`, "FK CONSTRAINT", foreignKey(name, at))),
  ].join("");
}
