"""Plain decimals, nearly all of a log's cells, parsed together digit by digit."""

import numpy as np

# Up to 15 digits are exact in a float, so one division gives the very number that `float` does.
_LONGEST = 15
_POWERS = 10.0 ** np.arange(_LONGEST + 1)


def plain_decimals(joined: str) -> np.ndarray:
    """A number for each of the cells joined by NUL, such as "-12,5" or "7"; NaN for every other cell."""
    letters = np.frombuffer(joined.encode("ascii", "replace") + bytes(_LONGEST + 1), np.uint8)
    ends = np.flatnonzero(letters == 0)[:-_LONGEST]
    starts = np.concatenate([[0], ends[:-1] + 1])
    negative = letters[starts] == ord("-")
    starts += negative
    lengths = np.minimum(ends - starts, _LONGEST + 1).astype(np.uint8)
    whole = np.zeros(len(ends))
    digits, marks, decimals = np.zeros((3, len(ends)), np.uint8)
    for place in range(min(int(lengths.max()), _LONGEST)):
        letter = letters[place:].take(starts) * (lengths > place)
        digit = letter - np.uint8(ord("0"))
        is_digit = digit < 10
        whole *= is_digit * np.uint8(9) + np.uint8(1)
        whole += digit * is_digit
        digits += is_digit
        decimals += marks * is_digit
        marks += (letter == ord(",")) | (letter == ord("."))
    plain = (digits > 0) & (marks <= 1) & (digits + marks == lengths)
    numbers = whole / _POWERS.take(decimals * plain)
    np.negative(numbers, out=numbers, where=negative)
    numbers[~plain] = np.nan
    return numbers
