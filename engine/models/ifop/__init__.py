"""IFOP's U and F models: catch at age with Pope's or Baranov's dynamics."""
