"""Checks each app's models, makes and applies their first migration, and runs the app's use.py if it has one."""

import importlib
import json
import sys
import traceback
from pathlib import Path

import django
from django.conf import settings

databases = json.loads(sys.argv[1])
sys.path.insert(0, "")
settings.configure(
    INSTALLED_APPS=["django.contrib.postgres", *databases],
    DATABASES={"default": {}, **databases},
    # With a router, apps may have tables of the same name.
    DATABASE_ROUTERS=[object()],
    USE_TZ=True,
)
django.setup()

from django.apps import apps
from django.core.management import call_command

results = {}
for name in databases:
    try:
        models = list(apps.get_app_config(name).get_models())
        issues = [issue for model in models for issue in model.check(databases=[name]) if issue.is_serious()]
        call_command("makemigrations", name, verbosity=0, skip_checks=True)
        importlib.invalidate_caches()
        call_command("migrate", name, database=name, verbosity=0, skip_checks=True)
        use = importlib.import_module(f"{name}.use").use if Path(name, "use.py").exists() else None
        results[name] = {"problems": [str(issue) for issue in issues], "used": use and use(name)}
    except Exception:
        results[name] = {"problems": [traceback.format_exc(limit=-1)]}
print(json.dumps(results))
