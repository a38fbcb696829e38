"""Finds the functions of a package and their contracts."""

import importlib
import inspect
import pkgutil


def functions(*packages):
    """Each function and method defined in the packages, by qualified name."""
    modules = [importlib.import_module(name) for name in packages]
    for package in list(modules):
        found = pkgutil.walk_packages(getattr(package, "__path__", []), package.__name__ + ".")
        modules += [importlib.import_module(module.name) for module in found]
    for module in modules:
        for thing in vars(module).values():
            if getattr(thing, "__module__", None) == module.__name__:
                for function in vars(thing).values() if inspect.isclass(thing) else [thing]:
                    if inspect.isfunction(function) and function.__module__ == module.__name__:
                        yield function.__qualname__, function


def preconditions(function):
    return [contract for group in getattr(function, "__preconditions__", []) for contract in group]


def postconditions(function):
    return getattr(function, "__postconditions__", [])
