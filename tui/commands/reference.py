"""`keys`."""

import click


@click.command()
@click.argument("topic", metavar="boat|us-boat|rig|TEST", default="boat")
@click.argument("word", default="")
def keys(topic: str, word: str) -> None:
    """List the keys of a boat or rig file, or the columns of a test's sheet.

    With WORD, only those that have it in their name, as in: heelrig keys boat engine
    """
    from tui.key_lists import print_keys

    print_keys(topic, word)


COMMANDS = (keys,)
