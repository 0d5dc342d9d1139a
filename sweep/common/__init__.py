"""What every layer needs: errors, files, translation and progress."""
