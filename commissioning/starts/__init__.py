"""New saved calculations: `offers` says which a record offers, and `cases` what each starts from."""
