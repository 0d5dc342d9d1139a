"""Route 3 (保有水平耐力計算): its lowering and its results."""
