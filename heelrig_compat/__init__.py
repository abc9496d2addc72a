"""Keeps the names of release 0.1.0 working for programs written against it. Use none in new code.

Each package calls `install` as it is imported. The names stand in `names.py`, and those whose
arguments have changed in `calls.py`. The other modules are loaded only when a program needs them.
"""

import sys
from collections.abc import Callable, Sequence
from functools import partial, wraps
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

from heelrig_compat.calls import OLD_CALLS, OldCall
from heelrig_compat.names import OLD_NAMES, RENAMED_MODULES


def install() -> None:
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in RENAMED_MODULES:
            return ModuleSpec(name, _RenamedModuleLoader())
        is_listed = name in OLD_NAMES or name in OLD_CALLS
        spec = PathFinder.find_spec(name, path) if is_listed else None
        if spec is None or not isinstance(spec.loader, SourceFileLoader):
            return None
        spec.loader = _OldNamesLoader(name, spec.loader.path)
        return spec


class _RenamedModuleLoader(Loader):
    def exec_module(self, module: ModuleType) -> None:
        # An import gives whatever stands in sys.modules afterwards, so both names are one module.
        sys.modules[module.__name__] = import_module(RENAMED_MODULES[module.__name__])


class _OldNamesLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(_old_name, module.__name__)
        for name, target in OLD_NAMES.get(module.__name__, {}).items():
            class_name, _, member = name.partition(".")
            # Today's code must load even if it has since dropped the class.
            if member and (owner := vars(module).get(class_name)) and member not in dir(owner):
                setattr(owner, member, _OldMember(target))
        for name, call in OLD_CALLS.get(module.__name__, {}).items():
            found: Any = vars(module).get(name)
            if isinstance(found, type):
                setattr(found, "__init__", _either_way(vars(found)["__init__"], call))  # noqa: B010
            elif found:
                setattr(module, name, _either_way(found, call))


def _either_way(today: Callable[..., object], call: OldCall) -> Callable[..., object]:
    @wraps(today)
    def called(*args: object, **keywords: object) -> object:
        if call.is_old(args, keywords):
            return resolve_name(call.adapter)(today, *args, **keywords)
        return today(*args, **keywords)

    return called


def _old_name(module_name: str, name: str) -> object:
    if target := OLD_NAMES.get(module_name, {}).get(name):
        return resolve_name(target)
    raise AttributeError(f"module {module_name!r} has no attribute {name!r}")


class _OldMember:
    """Stands in a class for a method or a property that is written elsewhere."""

    def __init__(self, target: str) -> None:
        self._target = target

    def __get__(self, instance: object, owner: type | None = None) -> object:
        return resolve_name(self._target).__get__(instance, owner)
