"""Twin-girder bridges curved in plan, after H. Gottfeldt, Der Stahlbau 6 (1933)."""
