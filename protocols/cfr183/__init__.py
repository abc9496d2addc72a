"""33 CFR 183: the capacity and flotation of monohulls under 20 ft, in lb, ft and inches."""
