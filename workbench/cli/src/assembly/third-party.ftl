Cordon uses these libraries. Each is an unchanged jar in lib, which you may replace with another build of it.
Where a library's jar carries a licence or a notice, that is copied into the folder of its name here.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.artifactId}.jar
  ${library.groupId}:${library.artifactId}:${library.version}
<#if (library.organization.name)??>
  By ${library.organization.name}
<#elseif library.developers?has_content>
  By <#list library.developers as developer>${developer.name!developer.id!""}<#sep>, </#list>
</#if>
<#if (library.scm.url)?? || library.url??>
  Source: ${(library.scm.url)!library.url}
</#if>
<#list library.licenses as licence>
  Licence: ${licence.name}<#if licence.url??>, ${licence.url}</#if>
</#list>
</#list>
