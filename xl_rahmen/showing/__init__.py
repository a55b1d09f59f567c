"""Results as rows, written-out terms and German."""
