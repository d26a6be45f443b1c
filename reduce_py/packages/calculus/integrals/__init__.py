"""The methods of `int`. antiderivatives.py and definite.py choose among the others."""
