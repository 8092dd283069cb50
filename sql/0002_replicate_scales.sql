-- The stratified jackknife gives each replicate a scale of its own.
alter table repweights.runs add column replicate_scales double precision[];
