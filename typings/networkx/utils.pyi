from collections.abc import Hashable
from typing import Generic, TypeVar

_T = TypeVar("_T", bound=Hashable)

class UnionFind(Generic[_T]):
    def __getitem__(self, item: _T) -> _T: ...
    def union(self, *objects: _T) -> None: ...
