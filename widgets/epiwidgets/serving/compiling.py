"""Voilà compiles its templates for every page, which is half of the server's work on one."""

from jinja2 import BytecodeCache, Environment
from jinja2.bccache import Bucket
from voila import notebook_renderer
from voila.exporter import VoilaExporter


class _InMemory(BytecodeCache):
    """Jinja compares a checksum of the source, so an edited template is compiled again."""

    def __init__(self) -> None:
        self._compiled: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._compiled.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._compiled[bucket.key] = bucket.bytecode_to_string()


class _Exporter(VoilaExporter):
    _cache = _InMemory()

    @property
    def environment(self) -> Environment:
        environment: Environment = super().environment
        environment.bytecode_cache = self._cache
        return environment


def compile_templates_once() -> None:
    """Voilà has no setting for this, so it is only for a server that is all ours."""
    notebook_renderer.VoilaExporter = _Exporter
