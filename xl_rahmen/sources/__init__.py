"""From whatever a command is given to its jobs, their title block and their verdict."""
