"""From a risk's formula to what each payee gets."""
