"""Who the journal says did what a command did."""

COMMAND_LINE = "(command line)"
