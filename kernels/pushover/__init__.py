"""Route 3 (保有水平耐力計算). `steps` is its table of contents."""
