"""The folders and streams inside a compound file, the container of Microsoft's older formats."""

from dataclasses import dataclass
from typing import IO, Any, Self

from extractors.opening.allowance import Allowance
from extractors.problems import Unreadable

_FOLDER, _STREAM = 1, 2


@dataclass(frozen=True)
class OleFolder:
    _file: Any
    _entry: Any
    _path: tuple[str, ...]
    allowance: Allowance

    @classmethod
    def root(cls, stream: IO[bytes], allowance: Allowance) -> Self:
        import olefile

        file = olefile.OleFileIO(stream)
        return cls(file, file.root, (), allowance)

    @property
    def name(self) -> str:
        return self._path[-1]

    def folders(self) -> list["OleFolder"]:
        kids = (kid for kid in self._entry.kids if kid.entry_type == _FOLDER)
        return [OleFolder(self._file, kid, (*self._path, kid.name), self.allowance) for kid in kids]

    def has(self, name: str) -> bool:
        return getattr(self._entry.kids_dict.get(name.lower()), "entry_type", None) == _STREAM

    def read(self, name: str) -> bytes:
        """Empty if there is no such stream."""
        if not self.has(name):
            return b""
        size = self._entry.kids_dict[name.lower()].size
        self.allowance.spend(size=size)
        data: bytes = self._file.openstream([*self._path, name]).read()
        if len(data) < size:
            raise Unreadable("damaged_file")
        return data
