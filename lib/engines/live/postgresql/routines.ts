import { idOf, isOwn, nameIn, newer, when } from "./fragments";

/** The shortest of `$$`, `$_$`, `$_X$` and so on that the body cannot be mistaken for. */
const DOLLAR_QUOTED = `(SELECT tag || '$' || prosrc || tag || '$'
  FROM generate_series(0, 60) size, rpad('$_', size + 1, 'X') tag WHERE strpos(prosrc, tag) = 0 ORDER BY size LIMIT 1)`;

const DEFINITION = "pg_get_functiondef(p.oid)";

/** The engine's own definition has a line for each setting, then the body. */
const SETTINGS = `(SELECT string_agg(E'\\n   ' || line[1], '') FROM (
  SELECT regexp_matches(${DEFINITION}, '^ SET .*$', 'gn') AS line LIMIT coalesce(cardinality(proconfig), 0)) lines)`;

const BODY = `CASE
  WHEN ${newer("p", "prosqlbody")} IS NOT NULL THEN rtrim(substring(${DEFINITION} FROM '\\n((?:BEGIN ATOMIC\\n|RETURN ).*)$'), E'\\n')
  WHEN probin IS NOT NULL THEN format('AS %L, %L', probin, prosrc)
  ELSE 'AS ' || ${DOLLAR_QUOTED} END`;

/** A routine is kept as text, so this is laid out as pg_dump has it. */
export const ROUTINES = `
  SELECT ${idOf("p")} AS id, p.oid::regprocedure::text AS name, concat(
    CASE prokind WHEN 'p' THEN 'CREATE PROCEDURE ' ELSE 'CREATE FUNCTION ' END, ${nameIn("pronamespace", "proname")},
    '(', pg_get_function_arguments(p.oid), ')', ' RETURNS ' || pg_get_function_result(p.oid),
    E'\\n    LANGUAGE ', quote_ident(lanname), ${when("prokind = 'w'", "' WINDOW'")},
    CASE provolatile WHEN 'i' THEN ' IMMUTABLE' WHEN 's' THEN ' STABLE' END, ${when("proisstrict", "' STRICT'")},
    ${when("prosecdef", "' SECURITY DEFINER'")}, ${when("proleakproof", "' LEAKPROOF'")},
    ' COST ' || nullif(procost, CASE WHEN lanname IN ('c', 'internal') THEN 1 ELSE 100 END),
    ${when("proretset", "' ROWS ' || nullif(prorows, 1000)")}, ' SUPPORT ' || nullif(prosupport::text, '-'),
    CASE proparallel WHEN 's' THEN ' PARALLEL SAFE' WHEN 'r' THEN ' PARALLEL RESTRICTED' END,
    ${SETTINGS}, E'\\n    ', ${BODY}) AS sql
  FROM pg_proc p JOIN pg_language l ON l.oid = prolang WHERE prokind <> 'a' AND ${isOwn("p", "pronamespace")}`;

const routine = (setting: string, column: string): string => `'${setting} = ' || nullif(${column}::text, '-')`;
const modifies = (setting: string, column: string): string =>
  when(
    `${column} <> CASE aggkind WHEN 'n' THEN 'r' ELSE 'w' END::"char"`,
    `'${setting} = ' || CASE ${column} WHEN 'r' THEN 'READ_ONLY' WHEN 's' THEN 'SHAREABLE' ELSE 'READ_WRITE' END`,
  );

export const AGGREGATES = `
  SELECT ${idOf("p")} AS id, p.oid::regprocedure::text AS name, format(E'CREATE AGGREGATE %s(%s) (\\n    %s\\n)',
    ${nameIn("pronamespace", "proname")}, coalesce(nullif(pg_get_function_arguments(p.oid), ''), '*'), concat_ws(E',\\n    ',
      ${routine("SFUNC", "aggtransfn")}, 'STYPE = ' || format_type(aggtranstype, NULL), 'SSPACE = ' || nullif(aggtransspace, 0),
      'INITCOND = ' || quote_literal(agginitval), ${routine("FINALFUNC", "aggfinalfn")},
      ${when("aggfinalextra", "'FINALFUNC_EXTRA'")}, ${modifies("FINALFUNC_MODIFY", "aggfinalmodify")},
      ${routine("COMBINEFUNC", "aggcombinefn")}, ${routine("SERIALFUNC", "aggserialfn")}, ${routine("DESERIALFUNC", "aggdeserialfn")},
      ${routine("MSFUNC", "aggmtransfn")}, ${routine("MINVFUNC", "aggminvtransfn")},
      'MSTYPE = ' || format_type(nullif(aggmtranstype, 0), NULL), 'MSSPACE = ' || nullif(aggmtransspace, 0),
      'MINITCOND = ' || quote_literal(aggminitval), ${routine("MFINALFUNC", "aggmfinalfn")},
      ${when("aggmfinalextra", "'MFINALFUNC_EXTRA'")}, ${modifies("MFINALFUNC_MODIFY", "aggmfinalmodify")},
      (SELECT format('SORTOP = OPERATOR(%s.%s)', oprnamespace::regnamespace, oprname) FROM pg_operator WHERE oid = aggsortop),
      ${when("aggkind = 'h'", "'HYPOTHETICAL'")},
      CASE proparallel WHEN 's' THEN 'PARALLEL = safe' WHEN 'r' THEN 'PARALLEL = restricted' END)) AS sql
  FROM pg_proc p JOIN pg_aggregate ON aggfnoid = p.oid WHERE ${isOwn("p", "pronamespace")}`;
