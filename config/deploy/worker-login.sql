-- Run by psql when the container's database is first created. The migrations grant the role its privileges.
\getenv password WORKER_PASSWORD
create role repweights_worker nologin;
create role worker login password :'password' in role repweights_worker;
