"""What a fit returns, in one shape for every model."""
