CREATE TABLE public.schedule_jobs (
    key bytea NOT NULL,
    id text NOT NULL,
    record text NOT NULL
);

INSERT INTO public.schedule_jobs (key, id, record) VALUES ('\x80cfa3e7f28dde4df64436b652230aff28d7779116d1369c21ef2bbf37261d71', 'waiting', 'version=1 runs=0 start=- handled_until=1893456599999 last_due=- next_scheduled=1893488400000 next_due=1893488400000 writer=61b388585de49d2a check=f8dd0734cf77e5f9');
INSERT INTO public.schedule_jobs (key, id, record) VALUES ('\xb26058ab512fa2204352a1b8fbc62494fe267bc430ab7828906eee6332f0b92f', 'guira-parsed', 'version=1 runs=0 start=1893456600000 handled_until=1893456599999 last_due=- next_scheduled=1893715200000 next_due=1893715200000 writer=42030adc8d70a42d check=7e533e2388155c32');
INSERT INTO public.schedule_jobs (key, id, record) VALUES ('\x5d592192843e64f3f5a59ab722b841390b13198ea8a2e511f7ffa0b8f8565347', 'guira', 'version=1 runs=0 start=1893456600000 handled_until=1893456599999 last_due=- next_scheduled=1893715200000 next_due=1893715200000 writer=df06bf74f46ffe47 check=a2c122efb5cee226');
INSERT INTO public.schedule_jobs (key, id, record) VALUES ('\x521181365bba52a7608da7ee5bc84657de0002fb01ed0d6ee17d40a37d42085f', 'longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong', 'version=1 runs=0 start=- handled_until=1893456599999 last_due=- next_scheduled=1893542400000 next_due=1893542400000 writer=86005b84596d6fcd check=d7112cda21e37dd6');
INSERT INTO public.schedule_jobs (key, id, record) VALUES ('\x16c7dc721bc2a15a1c933bd9aad8edd44a36d2bb20a3391337e268eb5895cea0', 'jitter', 'version=1 runs=0 start=- handled_until=1893456599999 last_due=- next_scheduled=1893801600000 next_due=1893805504805 writer=fcf57ca3029a62bd check=a8400e8abe3134e2');
INSERT INTO public.schedule_jobs (key, id, record) VALUES ('\x05343e9845302eb730fa9d18ac7b28d5e509893daf1eb76ede8d6e82d47b2da9', 'finished', 'version=1 runs=1 start=- handled_until=1893459600000 last_due=1893459600000 next_scheduled=253402300800000 next_due=253402300800000 writer=0f580595db12a5f0 check=f510b94558402dbf');
INSERT INTO public.schedule_jobs (key, id, record) VALUES ('\x3fe1406a8254afd471de2bdd53483501f947004cd3d174e6a607648638ae1a3e', 'interval', 'version=1 runs=2 start=1893456600000 handled_until=1893462600000 last_due=1893462600000 next_scheduled=1893465600000 next_due=1893465600000 writer=c27dec6c78a3ea69 check=e09c168eaa929c33');
INSERT INTO public.schedule_jobs (key, id, record) VALUES ('\xef457567feb53fbf5ee724a7b689b74b0ace3c330ad55763d452e67621375934', 'Tenant:42/Zo\u{eb}\''s \"report\"\n', 'version=1 runs=2 start=- handled_until=1893463200000 last_due=1893463200000 next_scheduled=1893466800000 next_due=1893466800000 writer=b32ebb2d4e30c8d2 check=91136492144386e4');

ALTER TABLE ONLY public.schedule_jobs
    ADD CONSTRAINT schedule_jobs_pkey PRIMARY KEY (key);
