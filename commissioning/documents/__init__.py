"""The documents that the customer signs: what each says. commissioning.typesetting sets them."""
