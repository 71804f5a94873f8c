"""Whether an account number and a bank's code (БИК) can be real."""

import re
from itertools import cycle

ACCOUNT_DIGITS = 20


def is_bik(bik: str) -> bool:
    """The first digit is the way in which the bank takes part in the Bank of Russia's payment system."""
    return bool(re.fullmatch(r"[012][0-9]{8}", bik)) and int(bik[2:]) > 0


def account_fits(account: str, bik: str) -> bool:
    """An account's key digit covers the end of its bank's code too, so it proves both."""
    prefix = "0" + bik[4:6] if account.startswith("301") else bik[-3:]
    checksum = sum(int(digit) * weight for digit, weight in zip(prefix + account, cycle((7, 1, 3))))
    return len(account) == ACCOUNT_DIGITS and checksum % 10 == 0
