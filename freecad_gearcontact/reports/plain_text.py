"""Keeps users' text as text. It loads without numpy or scipy."""

import unicodedata


def printable(text: str) -> str:
    """Text with its control characters spelled out, so that a label cannot steer a terminal or break a line."""
    return "".join(char if _is_text(char) else char.encode("unicode_escape").decode() for char in text)


def _is_text(char: str) -> bool:
    """Python calls no space printable but the ASCII one, though French and Japanese labels have their own."""
    return char.isprintable() or unicodedata.category(char) == "Zs"
