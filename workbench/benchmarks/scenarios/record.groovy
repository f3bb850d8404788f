daily { record 'week', average('new_I', 7) }
