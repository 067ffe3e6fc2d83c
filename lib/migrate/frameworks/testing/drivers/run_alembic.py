"""Runs each argument as an alembic command, in a project that is set up as `alembic init` leaves one."""

import os
import shlex
import sys
from pathlib import Path

from alembic.config import main

address = os.environ["DATABASE_URL"]
url = {
    "postgresql": address,
    "sqlite": f"sqlite:///{address}",
    "mariadb": f"mysql+pymysql://root@/test?unix_socket={address}&charset=utf8mb4",
}[os.environ["DIALECT"]]

Path("alembic.ini").write_text("[alembic]\nscript_location = .\nversion_locations = shop/migrations\n")
Path("env.py").write_text(f"""
from alembic import context
from sqlalchemy import create_engine, event

engine = create_engine({url!r})
if engine.name == "sqlite":
    event.listen(engine, "connect", lambda connection, _: connection.execute("PRAGMA foreign_keys = ON"))
with engine.connect() as connection:
    context.configure(connection=connection)
    with context.begin_transaction():
        context.run_migrations()
""")

for command in sys.argv[1:]:
    main(["--raiseerr", *shlex.split(command)[1:]])
