"""One function for each clause, callable from Python with plain floats.

Units are N and mm unless a docstring says otherwise. Ratios are decimals, and compression is
positive. Fc is the concrete's design strength, and fc its allowable compressive stress.

"AIJ RC" is 鉄筋コンクリート構造計算規準・同解説; 令 is 建築基準法施行令. docs/sources.md lists the
sources, and says what "confirmed", "seen in other programs" and "unconfirmed" mean.
"""
