"""Each test builds its own app, and would spend much of its time compiling the same routes and templates."""

from flask import Flask
from jinja2 import FileSystemBytecodeCache
from werkzeug.routing import Rule


class RememberedRule(Rule):
    _builders = {}

    def _compile_builder(self, append_unknown=True):
        key = (self.rule, repr(self.defaults), append_unknown)
        if key not in self._builders:
            self._builders[key] = super()._compile_builder(append_unknown)
        return self._builders[key]


def compile_once(patch, folder):
    patch.setattr(Flask, "url_rule_class", RememberedRule)
    patch.setattr(Flask, "jinja_options", {"bytecode_cache": FileSystemBytecodeCache(folder)})
