import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("commissioning", "0006_archives"),
    ]

    operations = [
        migrations.CreateModel(
            name="JobPart",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveSmallIntegerField()),
                ("cases", models.JSONField()),
                ("worker", models.CharField(blank=True, max_length=100)),
                ("results", models.JSONField(null=True)),
            ],
            options={
                "ordering": ["number"],
            },
        ),
        migrations.AddIndex(
            model_name="campaign",
            index=models.Index(fields=["-date", "-created_at"], name="commissioni_date_23002c_idx"),
        ),
        migrations.AddIndex(
            model_name="campaign",
            index=models.Index(fields=["-updated_at"], name="commissioni_updated_9c3322_idx"),
        ),
        migrations.AddIndex(
            model_name="change",
            index=models.Index(fields=["-created_at", "id"], name="commissioni_created_ef9d6b_idx"),
        ),
        migrations.AddIndex(
            model_name="row",
            index=models.Index(fields=["created_at", "id"], name="commissioni_created_db9de7_idx"),
        ),
        migrations.AddIndex(
            model_name="run",
            index=models.Index(fields=["position", "created_at"], name="commissioni_positio_7248a7_idx"),
        ),
        migrations.AddField(
            model_name="jobpart",
            name="job",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="parts",
                to="commissioning.job",
            ),
        ),
        migrations.AddConstraint(
            model_name="jobpart",
            constraint=models.UniqueConstraint(fields=("job", "number"), name="one_part_per_number"),
        ),
    ]
