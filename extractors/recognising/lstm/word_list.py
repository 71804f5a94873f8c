"""The words that a Tesseract model prefers, in the graph of letters that its language file stores."""

from typing import Any

from numpy.typing import NDArray

_LAST_EDGE, _ENDS_WORD, _FLAG_BITS = 1, 4, 3


class WordList:
    def __init__(self, edges: NDArray[Any], alphabet: list[str]) -> None:
        """An edge packs, from its low bits up: a letter, flags, and where the next node's edges begin."""
        self._edges = edges
        self._alphabet = alphabet
        self._letter_bits = len(alphabet).bit_length()
        self._nodes: dict[int, dict[str, tuple[int, bool]]] = {}

    def __contains__(self, word: str) -> bool:
        node, is_word = 0, False
        for position, letter in enumerate(word):
            # An edge that leads back to the root leads nowhere.
            if (position and not node) or letter not in (ways := self._ways(node)):
                return False
            node, is_word = ways[letter]
        return is_word

    def _ways(self, node: int) -> dict[str, tuple[int, bool]]:
        if node not in self._nodes:
            ways = self._nodes[node] = {}
            for edge in map(int, self._edges[node:]):
                rest, letter = divmod(edge, 1 << self._letter_bits)
                ways[self._alphabet[letter]] = rest >> _FLAG_BITS, bool(rest & _ENDS_WORD)
                if rest & _LAST_EDGE:
                    break
        return self._nodes[node]
