"""Which model reads a store's claims: the latest that `train` made, or else the shipped one."""

from extractors.learning.model import ReaderModel, shipped_model
from store.database import Store
from store.work import reader_models


class ChosenModel:
    """Asks the store each time, so that a running server or worker follows `train` and its rollback at once."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._loaded: ReaderModel | None = None

    def now(self) -> ReaderModel:
        with self._store.reading() as session:
            trained, loaded = reader_models.in_force(session, shipped_model().name), self._loaded
            if trained is None:
                return shipped_model()
            if loaded is None or loaded.name != trained.name:
                loaded = self._loaded = ReaderModel(reader_models.weights_of(trained))
            return loaded
