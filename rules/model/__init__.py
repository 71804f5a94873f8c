"""The types that go into the core and come out of it, and how their values are parsed."""
