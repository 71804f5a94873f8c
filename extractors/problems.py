"""Every reason why a file or page cannot be read, with what to ask the claimant for."""

from rules.model.evidence import Problem

_TEXTS: dict[str, tuple[str, str]] = {
    "empty_file": (
        "Файл пуст. Попросите прислать его ещё раз.",
        "The file is empty. Ask for it to be sent again.",
    ),
    "damaged_file": (
        "Файл повреждён или загружен не до конца. Попросите прислать его ещё раз.",
        "The file is damaged or was cut short. Ask for it to be sent again.",
    ),
    "inaccessible_file": (
        "Файл не удалось прочитать с диска. Проверьте права доступа или загрузите его ещё раз.",
        "The file could not be read from disk. Check its permissions or upload it again.",
    ),
    "password_protected": (
        "Файл защищён паролем. Попросите прислать его без пароля.",
        "The file needs a password. Ask for a copy without one.",
    ),
    "unsupported_format": (
        "Формат файла не поддерживается. Попросите прислать документ в PDF или фотографию в JPEG.",
        "The file's format is not supported. Ask for the document as a PDF or a JPEG photo.",
    ),
    "unread_part": (
        "Часть файла не удалось прочитать. Откройте оригинал или попросите прислать каждый документ отдельным PDF.",
        "A part of the file could not be read. Open the original, or ask for each document as a PDF of its own.",
    ),
    "linked_content": (
        "Файл ссылается на содержимое, которого в нём нет. Попросите прислать сами документы, а не ссылки на них.",
        "The file links to content that it does not hold. Ask for the documents themselves, not links to them.",
    ),
    "file_too_large": (
        "Файл больше {limit} МБ. Попросите разделить его или отсканировать с разрешением 200–300 dpi.",
        "The file is over {limit} MB. Ask for it to be split, or scanned at 200–300 dpi.",
    ),
    "text_too_large": (
        "Текст файла больше {limit} МБ. Попросите прислать документ в PDF.",
        "The file's text is over {limit} MB. Ask for the document as a PDF.",
    ),
    "too_many_pages": (
        "Число страниц в файле больше {limit}. Попросите разделить его на части.",
        "The file has more than {limit} pages. Ask for it to be split.",
    ),
    "image_too_large": (
        "Изображение больше {limit} Мп. Попросите прислать его с меньшим разрешением.",
        "The image is over {limit} megapixels. Ask for it at a lower resolution.",
    ),
    "archive_too_deep": (
        "Глубина вложенности архивов больше {limit}. Попросите прислать документы без архива.",
        "Archives are nested more than {limit} deep. Ask for the documents without an archive.",
    ),
    "archive_too_large": (
        "Архив слишком велик после распаковки. Попросите прислать документы отдельными файлами.",
        "The archive is too large once unpacked. Ask for the documents as separate files.",
    ),
    "damaged_page": (
        "Страница повреждена и не открывается. Попросите прислать её ещё раз.",
        "The page is damaged and will not open. Ask for it to be sent again.",
    ),
    "page_too_large": (
        "Изображение на странице слишком велико. Попросите отсканировать её с разрешением 200–300 dpi.",
        "The image on the page is too large. Ask for it to be scanned at 200–300 dpi.",
    ),
    "illegible": (
        "Текст на странице не удалось прочитать. Просмотрите её или попросите прислать чёткий скан либо фотографию.",
        "The page's text could not be read. Look at it, or ask for a sharp scan or photo.",
    ),
    "handwritten": (
        "Страница заполнена от руки, прочитать её не удалось. Просмотрите её и внесите сведения.",
        "The page is handwritten and could not be read. Look at it and enter what it says.",
    ),
}


class Unreadable(Exception):
    """Raised where the cause is found; the caller knows the file's name and makes the `Problem`."""

    def __init__(self, code: str, **details: object) -> None:
        super().__init__(code)
        self.code = code
        self.details = details


def problem(code: str, file: str, page: int | None = None, **details: object) -> Problem:
    """Codes that a `Page` can carry need no details."""
    ru, en = _TEXTS[code]
    return Problem(file=file, page=page, code=code, text=ru.format(**details), text_en=en.format(**details))
