"""A batch's file, kept in the store in chunks."""

import io
from hashlib import blake2s
from itertools import count
from typing import IO, cast

from parallel880.formats import Reader
from parallel880.review.batch import Batch, NotFound, TooLarge
from parallel880.review.courtesy import Courtesy
from parallel880.store import Store

_CHUNK = 2**19


def spool(store: Store, batch: int, stream: IO[bytes], limit: int, courtesy: Courtesy) -> tuple[int, str]:
    """Returns its size and digest. Each chunk is a transaction of its own, so that decisions get in between."""
    size, digest = 0, blake2s()
    for number in count(1):
        data = b""
        while len(data) < _CHUNK and (more := stream.read(_CHUNK - len(data))):
            data += more
        if not data:
            break
        size += len(data)
        if size > limit:
            raise TooLarge(f"the file is over the limit of {limit:,} bytes: split it, or compress it with gzip")
        digest.update(data)
        with store.transaction() as connection:
            connection.execute("INSERT INTO batch_chunks VALUES (?, ?, ?)", (batch, number, data))
        if len(data) == _CHUNK:
            courtesy.give_way()
    return size, digest.hexdigest()


def read_upload(store: Store, batch: Batch) -> Reader:
    return open_upload(store, batch.id, batch.name)


def open_upload(store: Store, batch: int, name: str) -> Reader:
    return Reader(cast(IO[bytes], io.BufferedReader(_Chunks(store, batch))), name, None)


class _Chunks(io.RawIOBase):
    def __init__(self, store: Store, batch: int) -> None:
        self._store = store
        self._batch = batch
        self._number = 0
        self._last = store.rows("SELECT max(number) FROM batch_chunks WHERE batch = ?", (batch,))[0][0] or 0
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        if not self._rest and self._number < self._last:
            self._number += 1
            query = "SELECT data FROM batch_chunks WHERE batch = ? AND number = ?"
            if not (found := self._store.rows(query, (self._batch, self._number))):
                raise NotFound(f"batch {self._batch} was deleted while it was being read")
            self._rest = memoryview(found[0][0])
        size = min(len(buffer), len(self._rest))
        buffer[:size], self._rest = self._rest[:size], self._rest[size:]
        return size
