"""The schema, a module to a subject. A change here needs a migration in `store/migrations/versions`."""

from importlib import import_module
from pkgutil import iter_modules

# A foreign key names its table, so whoever uses one table needs all of them declared.
for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")
