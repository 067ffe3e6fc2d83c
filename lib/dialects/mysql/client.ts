const WITH_BODY = /^CREATE\s+(TRIGGER|PROCEDURE|(AGGREGATE\s+)?FUNCTION|EVENT)\b/i;

/**
 * A terminated statement, as the `mysql` and `mariadb` clients take it. They split at each semicolon, so a body that
 * holds one gets a delimiter of its own. The server knows nothing of delimiters.
 */
export function forClient(statement: string): string {
  const bare = statement.slice(0, -1);
  // The client sees a delimiter only outside quotes and comments, where two semicolons cannot stand.
  return bare.includes(";") && WITH_BODY.test(bare) ? `DELIMITER ;;\n${bare} ;;\nDELIMITER ;` : statement;
}
