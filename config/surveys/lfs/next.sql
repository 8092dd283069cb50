update synthetic.lfs_calendar set month = month + 1;
