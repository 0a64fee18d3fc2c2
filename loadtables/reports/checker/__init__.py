"""The chapters of the checker's report. It is in English and metric units, like the working.

listing   what a chapter is made of         inputs    the spreadsheet and the profiles as read
settings  every setting and default         rules     the rules used, with their evidence
notes     warnings and blanks               remedies  what can be done about each
trends    values that run the wrong way     worked    a sheet for each governing check
signature its state, and what it covers
"""
