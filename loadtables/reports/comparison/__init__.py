"""The comparison of several ranges: how each of the others stands against the first.

ranges      what one range carries in one case     bases      what a case means and assumes
matching    the cases that two ranges share        measures   fronts, counterparts and maps
records     those as frames                        result     all of it, for the API
findings    the opening sentences                  pages, figures, files   what is written
"""

FILE_FORMATS = ("csv", "html", "pdf")
