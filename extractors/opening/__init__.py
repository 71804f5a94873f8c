"""Files to pages: formats, containers and limits. Private to the application."""

from extractors.file_names import is_clutter
from extractors.opening.inventory import Inventory, list_pages

__all__ = ["Inventory", "is_clutter", "list_pages"]
