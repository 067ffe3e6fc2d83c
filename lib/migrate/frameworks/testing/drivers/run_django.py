"""Runs each argument as a `python manage.py` command, in a project whose one app is ./shop."""

import os
import shlex
import sys
from urllib.parse import urlsplit

import django
from django.conf import settings
from django.core.management import call_command

address, dialect = os.environ["DATABASE_URL"], os.environ["DIALECT"]
if dialect == "postgresql":
    url = urlsplit(address)
    database = dict(NAME=url.path[1:], USER=url.username, PASSWORD=url.password, HOST=url.hostname, PORT=url.port)
elif dialect == "sqlite":
    database = dict(NAME=address)
else:
    import pymysql

    pymysql.install_as_MySQLdb()
    database = dict(NAME="test", USER="root", HOST=address, OPTIONS={"charset": "utf8mb4"})

backend = {"sqlite": "sqlite3", "mariadb": "mysql"}.get(dialect, dialect)
sys.path.insert(0, ".")
settings.configure(
    DATABASES={"default": {"ENGINE": f"django.db.backends.{backend}", **database}},
    INSTALLED_APPS=["shop"],
    USE_TZ=True,
)
django.setup()

for command in sys.argv[1:]:
    call_command(*shlex.split(command)[2:])
