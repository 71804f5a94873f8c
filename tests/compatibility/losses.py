"""What a program written against an older surface would miss in a newer one. Additions are no loss."""

_FLOORS = ("minimum", "exclusiveMinimum", "minLength", "minItems")
_CEILINGS = ("maximum", "exclusiveMaximum", "maxLength", "maxItems")


def losses(old, new):
    yield from _each("command", old["commands"], new["commands"], _command)
    yield from _each("name", old["python"], new["python"], _signature)
    yield from _Schemas(old["settings"], new["settings"], sent=True).compare(
        old["settings"], new["settings"], "setting"
    )
    for name, schema in old["schemas"].items():
        now = new["schemas"].get(name, {"type": "gone"})
        yield from _Schemas(schema, now, sent=name == "manifest.json").compare(schema, now, name)
    sent, answered = (_Schemas(old["openapi"], new["openapi"], sent=side) for side in (True, False))
    yield from _each(
        "route", _routes(old), _routes(new), lambda before, now, where: _route(before, now, where, sent, answered)
    )


def _each(what, old, new, compare):
    for name, before in old.items():
        if name in new:
            yield from compare(before, new[name], f"{what} {name}")
        else:
            yield f"{what} {name} is gone"


def _command(old, new, where):
    for part, before, now in (
        ("option", old["options"], new["options"]),
        ("argument", dict(enumerate(old["arguments"], 1)), dict(enumerate(new["arguments"], 1))),
    ):
        yield from _each(f"{where}, {part}", before, now, _option)
        yield from (f"{where} needs {part} {name}" for name in now.keys() - before.keys() if now[name]["needed"])


def _option(old, new, where):
    if new["needed"] > old["needed"]:
        yield f"{where} must now be given"
    yield from _Schemas(old["schema"], new["schema"], sent=True).compare(old["schema"], new["schema"], where)


def _signature(old, new, where):
    positional = [name for name, kind, _ in old if kind.startswith("POSITIONAL")]
    if [name for name, kind, _ in new if kind.startswith("POSITIONAL")][: len(positional)] != positional:
        yield f"{where} takes its arguments in another order"
    before, now = ({name: needed for name, _, needed in side} for side in (old, new))
    yield from (f"{where} lost {name}" for name in before.keys() - now.keys())
    yield from (f"{where} needs {name}" for name, needed in now.items() if needed and not before.get(name))


def _routes(surface):
    paths = surface["openapi"]["paths"]
    return {f"{method.upper()} {path}": route for path in paths for method, route in paths[path].items()}


def _route(old, new, where, sent, answered):
    if new.get("security") and not old.get("security"):
        yield f"{where} needs a token"
    yield from sent.compare(_query(old), _query(new), f"{where}, parameter")
    yield from _each(f"{where}, body", _bodies(old.get("requestBody")), _bodies(new.get("requestBody")), sent.compare)
    yield from _each(
        f"{where}, answer",
        old["responses"],
        new["responses"],
        lambda before, now, place: _each(place, _bodies(before), _bodies(now), answered.compare),
    )


def _query(route):
    parameters = route.get("parameters", [])
    return {
        "properties": {one["name"]: one["schema"] for one in parameters},
        "required": [one["name"] for one in parameters if one.get("required")],
    }


def _bodies(message):
    return {media: body.get("schema", {}) for media, body in (message or {}).get("content", {}).items()}


class _Schemas:
    """What callers send may only widen. What they are answered keeps its fields and types, and may gain values."""

    def __init__(self, old_root, new_root, *, sent):
        self._roots, self._sent = (old_root, new_root), sent

    def compare(self, old, new, where):
        before, now = (_forms(schema, root) for schema, root in zip((old, new), self._roots, strict=True))
        if self._sent and {} in now:
            return
        for form in before:
            alike = [list(self._form(form, one, where)) for one in now if one.get("type") == form.get("type")]
            yield from min(alike, key=len, default=[f"{where} is no longer {form.get('type', 'anything')}"])
        if not self._sent and {} not in before:
            gained = {form.get("type") for form in now} - {form.get("type") for form in before}
            yield from (f"{where} may now be {kind}" for kind in gained)

    def _form(self, old, new, where):
        yield from _each(where, old.get("properties", {}), new.get("properties", {}), self.compare)
        for inner in ("items", "additionalProperties"):
            if isinstance(old.get(inner), dict) and isinstance(new.get(inner), dict):
                yield from self.compare(old[inner], new[inner], where)
        needed_before, needed_now = set(old.get("required", ())), set(new.get("required", ()))
        changed = needed_now - needed_before if self._sent else needed_before - needed_now
        yield from (f"{where} {name} changed whether it is required" for name in changed)
        if (values := _values(new)) is not None:
            yield from (f"{where} lost {value!r}" for value in _values(old) or ["any value"] if value not in values)
        if self._sent:
            tighter = [key for key in _FLOORS if key in new and not (key in old and new[key] <= old[key])]
            tighter += [key for key in _CEILINGS if key in new and not (key in old and new[key] >= old[key])]
            tighter += [key for key in ("pattern", "format") if key in new and new[key] != old.get(key)]
            yield from (f"{where} has a tighter {key}" for key in tighter)


def _values(form):
    return [form["const"]] if "const" in form else form.get("enum")


def _forms(schema, root):
    """The alternatives that a schema allows, with references followed."""
    if "$ref" in schema:
        target = root
        for step in schema["$ref"].split("/")[1:]:
            target = target[step]
        return _forms(target, root)
    if alternatives := schema.get("anyOf") or schema.get("oneOf"):
        return [form for one in alternatives for form in _forms(one, root)]
    return [{key: value for key, value in schema.items() if key not in ("title", "description", "default")}]
