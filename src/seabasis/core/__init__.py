"""What every analysis shares: variables, series, storms, return curves and conditionals."""
