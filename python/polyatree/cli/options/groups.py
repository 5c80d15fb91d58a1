"""How options are grouped, so that a command takes several as one object."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeAlias

import click
from click.core import ParameterSource

Decorator: TypeAlias = Callable[[Callable[..., None]], Callable[..., None]]


class _Declaration:
    def __init__(self, *flags: str, **settings: Any) -> None:
        self.flags, self.settings = flags, settings


# Takes what `click.option` does. In an instance of the group, the attribute is the option's value.
option: Callable[..., Any] = _Declaration


class Group:
    """A subclass has an attribute for each `option`."""

    def __init__(self, values: dict[str, Any]) -> None:
        vars(self).update(values)

    @classmethod
    def declarations(cls) -> dict[str, _Declaration]:
        return {name: each for name, each in vars(cls).items() if isinstance(each, _Declaration)}

    @classmethod
    def passed_as(cls, parameter: str, **helps: str) -> Decorator:
        """Adds the options to a command. `helps` replace the texts of some."""

        def decorate(command: Callable[..., None]) -> Callable[..., None]:
            @wraps(command)
            def call(**values: Any) -> None:
                group = cls({name: values.pop(name) for name in cls.declarations()})
                command(**values, **{parameter: group})

            decorated: Callable[..., None] = call
            for name, each in reversed(cls.declarations().items()):
                settings: dict[str, Any] = dict(
                    each.settings, help=helps.get(name, each.settings["help"])
                )
                decorated = click.option(*each.flags, name, **settings)(decorated)
            return decorated

        return decorate


def given(*names: str) -> list[str]:
    """The flags of those among these parameters that are on the command line."""
    context = click.get_current_context()
    return [
        parameter.opts[-1]
        for parameter in context.command.params
        if parameter.name in names
        and context.get_parameter_source(parameter.name) is ParameterSource.COMMANDLINE
    ]
