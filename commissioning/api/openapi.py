"""pydantic models in the OpenAPI schema, named with their modules: several subjects have a Boiler or a Fuel."""

import re
from typing import Any

from drf_spectacular.extensions import OpenApiSerializerExtension
from drf_spectacular.plumbing import ComponentIdentity, ResolvedComponent
from pydantic.json_schema import CoreModeRef, DefsRef, GenerateJsonSchema


def _component_name(dotted: str) -> str:
    return re.sub(r"^(calculations|commissioning)\.|:\d+", "", dotted)


class _QualifiedNames(GenerateJsonSchema):
    def get_defs_ref(self, core_mode_ref: CoreModeRef) -> DefsRef:
        unique = super().get_defs_ref(core_mode_ref)
        self._prioritized_defsref_choices[unique] = [DefsRef(_component_name(core_mode_ref[0])), unique]
        return unique


class PydanticModels(OpenApiSerializerExtension):
    target_class = "pydantic.BaseModel"
    match_subclasses = True
    priority = 1

    def get_name(self, auto_schema: Any, direction: Any) -> str:
        return _component_name(f"{self.target.__module__}.{self.target.__name__}")

    def get_identity(self, auto_schema: Any, direction: Any) -> ComponentIdentity:
        return ComponentIdentity(self.get_name(auto_schema, direction))

    def map_serializer(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        schema: dict[str, Any] = self.target.model_json_schema(
            ref_template="#/components/schemas/{model}", schema_generator=_QualifiedNames
        )
        for name, part in schema.pop("$defs", {}).items():
            component = ResolvedComponent(name, ResolvedComponent.SCHEMA, part, ComponentIdentity(name))
            auto_schema.registry.register_on_missing(component)
        return schema
