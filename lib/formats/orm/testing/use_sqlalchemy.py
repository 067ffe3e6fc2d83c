"""Configures each package's mappers, builds their tables, and runs the package's use.py if it has one."""

import importlib
import json
import sys
import traceback
import warnings
from pathlib import Path

import sqlalchemy as sa
from sqlalchemy.orm import Session

sys.path.insert(0, "")
# With SQLALCHEMY_WARN_20 set, whatever version 2 has removed is a warning too.
warnings.simplefilter("error")
warnings.filterwarnings("ignore", "Dialect sqlite.* support Decimal")

results = {}
for name, url in json.loads(sys.argv[1]).items():
    try:
        base = importlib.import_module(f"{name}.db.models").Base
        base.registry.configure()
        engine = sa.create_engine(url, future=True)
        base.metadata.create_all(engine)
        use = importlib.import_module(f"{name}.use").use if Path(name, "use.py").exists() else None
        with Session(engine, future=True) as session:
            for mapper in base.registry.mappers:
                for relationship in mapper.relationships:
                    other = sa.orm.aliased(relationship.mapper)
                    session.execute(sa.select(mapper).join(relationship.class_attribute.of_type(other))).all()
            results[name] = {"problems": [], "used": use and use(session)}
    except Exception:
        results[name] = {"problems": [traceback.format_exc(limit=-1)]}
print(json.dumps(results))
