"""The errors that we raise on purpose. Each message says what is wrong, where, and what to do."""


class Parallel880Error(Exception):
    """The base of them all."""


class FormatError(Parallel880Error):
    """Input cannot be read, or a record cannot be written in the format that was asked for."""


class SettingError(Parallel880Error):
    """An option or a setting has a value that cannot be used."""


class StoreError(Parallel880Error):
    """The store cannot be opened or written."""
