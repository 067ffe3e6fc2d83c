/** A PostgreSQL schema with much that the other engines lack. */
export const SHOWCASE = `
  CREATE SCHEMA audit;
  CREATE TYPE mood AS ENUM ('glad', 'sad');
  CREATE DOMAIN positive AS integer CHECK (VALUE > 0);
  CREATE TABLE users (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    email text NOT NULL UNIQUE CHECK (email ~ '@'),
    name varchar(40) CHECK (length(name::text) > 0),
    shout text GENERATED ALWAYS AS (upper(name) || '!') STORED,
    mood mood NOT NULL DEFAULT 'glad',
    tags text[] DEFAULT '{a,b}',
    token uuid DEFAULT gen_random_uuid(),
    active boolean NOT NULL DEFAULT true,
    joined timestamptz NOT NULL DEFAULT now(),
    expires timestamptz DEFAULT now() + interval '1 day',
    address inet
  );
  CREATE INDEX by_tags ON users USING gin (tags);
  CREATE UNIQUE INDEX active_names ON users (name) WHERE active;
  CREATE TABLE orders (id serial PRIMARY KEY, user_id integer REFERENCES users ON DELETE CASCADE, count positive, state text CHECK (state = ANY (ARRAY['a'::text, 'b'::text])));
  CREATE TABLE audit.orders (note text PRIMARY KEY);
  CREATE VIEW totals AS SELECT u.email, sum(o.count) / 2 AS half FROM users u LEFT JOIN orders o ON o.user_id = u.id WHERE u.active GROUP BY u.email;
  CREATE FUNCTION one() RETURNS integer LANGUAGE sql AS 'SELECT 1';`;
