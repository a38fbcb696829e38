"""The command line. Each command is `command` in the module of its name, imported only when it runs."""

import io
import sys
import traceback
from importlib import import_module

import click

from tapref._errors import Infeasible, InputError
from tapref.checker import Rejected

_COMMANDS = ["solve", "check", "audit", "hunt", "relax", "explain", "generate"]


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return _COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"tapref.cli.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except Infeasible as error:
            code, message = 1, f"Infeasible: {error}"
        except Rejected as error:
            code, message = 1, f"Certificate rejected: {error}"
        except InputError as error:
            code, message = 2, f"Error: {error}"
        except (KeyboardInterrupt, click.Abort):
            code, message = 130, "Interrupted."
        except (click.ClickException, click.exceptions.Exit, BrokenPipeError):
            raise
        except (OSError, MemoryError) as error:
            code, message = 2, f"Error: {str(error) or 'out of memory'}"
        except Exception as error:
            # A broken contract explains itself; anything else needs its traceback.
            shown = traceback.format_exception_only if hasattr(error, "statement") else traceback.format_exception
            code, message = 3, "This is a bug in tapref.\n" + "".join(shown(error)).rstrip()
        click.echo(message, err=True)
        ctx.exit(code)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="tapref")
def main() -> None:
    """Choose the fewest candidate links that leave a network with no bridge, and certify the choice."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name that the terminal cannot show is no error
